;; The loops that every mesh goes through, two or four numbers at a time. simd.ts feeds them; addresses are in bytes.
(module
  (memory (export "memory") 1 1)

  ;; Widens the box at 0 by the points from $at up to $end, and returns 1 if any coordinate is NaN or infinite.
  ;; The box is four pairs: the least xy, the least yz, the greatest xy and the greatest yz.
  (func (export "widenBox") (param $at i32) (param $end i32) (result i32)
    (local $xy v128) (local $yz v128) (local $faults v128)
    (local $leastXY v128) (local $leastYZ v128) (local $mostXY v128) (local $mostYZ v128)
    (local.set $leastXY (v128.load (i32.const 0)))
    (local.set $leastYZ (v128.load (i32.const 16)))
    (local.set $mostXY (v128.load (i32.const 32)))
    (local.set $mostYZ (v128.load (i32.const 48)))
    (loop $points
      (local.set $xy (v128.load (local.get $at)))
      (local.set $yz (v128.load offset=8 (local.get $at)))
      (local.set $leastXY (f64x2.pmin (local.get $xy) (local.get $leastXY)))
      (local.set $leastYZ (f64x2.pmin (local.get $yz) (local.get $leastYZ)))
      (local.set $mostXY (f64x2.pmax (local.get $xy) (local.get $mostXY)))
      (local.set $mostYZ (f64x2.pmax (local.get $yz) (local.get $mostYZ)))
      ;; A number less itself has no bits set, unless it is not finite.
      (local.set $faults (v128.or (local.get $faults)
        (v128.or (f64x2.sub (local.get $xy) (local.get $xy)) (f64x2.sub (local.get $yz) (local.get $yz)))))
      (br_if $points (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 24))) (local.get $end))))
    (v128.store (i32.const 0) (local.get $leastXY))
    (v128.store (i32.const 16) (local.get $leastYZ))
    (v128.store (i32.const 32) (local.get $mostXY))
    (v128.store (i32.const 48) (local.get $mostYZ))
    (v128.any_true (local.get $faults)))

  ;; Raises the four unsigned integers at 0 to the largest of their lanes, from $at up to $end.
  (func (export "raiseLargest") (param $at i32) (param $end i32)
    (local $largest v128)
    (local.set $largest (v128.load (i32.const 0)))
    (loop $numbers
      (local.set $largest (i32x4.max_u (local.get $largest) (v128.load (local.get $at))))
      (br_if $numbers (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (v128.store (i32.const 0) (local.get $largest)))

  ;; Transforms the points from $at up to $end by the affine matrix at 128, which is stored column by column.
  (func (export "transform") (param $at i32) (param $end i32)
    (local $x v128) (local $y v128) (local $z v128)
    (loop $points
      (local.set $x (v128.load64_splat (local.get $at)))
      (local.set $y (v128.load64_splat offset=8 (local.get $at)))
      (local.set $z (v128.load64_splat offset=16 (local.get $at)))
      (v128.store (local.get $at)
        (f64x2.add (f64x2.add (f64x2.add
          (f64x2.mul (local.get $x) (v128.load (i32.const 128)))
          (f64x2.mul (local.get $y) (v128.load (i32.const 160))))
          (f64x2.mul (local.get $z) (v128.load (i32.const 192))))
          (v128.load (i32.const 224))))
      (v128.store64_lane offset=16 0 (local.get $at)
        (f64x2.add (f64x2.add (f64x2.add
          (f64x2.mul (local.get $x) (v128.load (i32.const 144)))
          (f64x2.mul (local.get $y) (v128.load (i32.const 176))))
          (f64x2.mul (local.get $z) (v128.load (i32.const 208))))
          (v128.load (i32.const 240))))
      (br_if $points (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 24))) (local.get $end))))))
