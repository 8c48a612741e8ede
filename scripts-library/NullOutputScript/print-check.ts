// k3d:plugin-class="document"
// k3d:plugin-type="NullOutputScript"
// k3d:plugin-name="PrintCheck"
// k3d:plugin-description="Warns in the log when a mesh is not watertight for printing."

const { areaAndVolume, isClosed, polygonsOf } = k3d.geometry;
const { volume } = areaAndVolume(context.input);

// A sink runs whenever its input changes, although nothing reads it.
if (!isClosed(polygonsOf(context.input))) console.warn("Not printable: the mesh is open.");
else if (volume <= 0) console.warn("Not printable: the mesh is empty or inside out.");
else console.log(`Watertight, with a volume of ${volume.toPrecision(4)}.`);
