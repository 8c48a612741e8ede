/** Runs in the page before the editor, and gives it `probes`. */
export function installProbes() {
  /** When the status bar next says that the last edit has been drawn. */
  const nextPicture = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver(([{ target }]) => {
        if (target.dataset.updating !== "false") return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document, { subtree: true, attributeFilter: ["data-updating"] });
    });

  /** When the last picture had been given to WebGL, and when WebGL had finished it. */
  const fence = {};
  const buffers = new Map();
  const probes = {
    // The status bar lags behind the picture, and what is loaded after the picture may have come by then.
    firstPicture: nextPicture().then((whole) => ({ drawn: fence.passed, whole })),
    reset() {
      probes.counters = { indexBytesSent: 0, indexBytesUploaded: 0, longestTask: 0 };
    },
    watchUpdate(type) {
      const start = new Promise((resolve) =>
        addEventListener(type, ({ timeStamp }) => resolve(timeStamp), { once: true, capture: true }),
      );
      probes.update = Promise.all([start, nextPicture()]).then(([from, to]) => ({
        handedOver: fence.made - from,
        drawn: fence.passed - from,
        whole: to - from,
      }));
    },
    watchFrames() {
      const frames = [];
      let last;
      let hasMoved = false;
      addEventListener(
        "pointermove",
        () => {
          hasMoved = true;
        },
        true,
      );
      // A frame counts if a move came in it or just before it, so idle ones do not flatter the median.
      const tick = () => {
        const now = performance.now();
        if (last !== undefined) frames.push(now - last);
        last = hasMoved ? now : undefined;
        hasMoved = false;
        if (probes.frames === frames) requestAnimationFrame(tick);
      };
      probes.frames = frames;
      tick();
    },
    gpuBytes: () => [...buffers.values()].reduce((sum, bytes) => sum + bytes, 0),
  };
  probes.reset();
  window.probes = probes;

  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      probes.counters.longestTask = Math.max(probes.counters.longestTask, duration);
  }).observe({ type: "longtask" });

  const listen = (name, hear) => {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...args) {
      hear(this, ...args);
      return original.apply(this, args);
    };
  };
  const bound = new Map();
  const noteUpload = (gl, target, data) => {
    if (target === gl.ELEMENT_ARRAY_BUFFER) probes.counters.indexBytesUploaded += data.byteLength;
  };
  listen("fenceSync", () => Object.assign(fence, { made: performance.now() }));
  listen("deleteSync", () => Object.assign(fence, { passed: performance.now() }));
  listen("bindBuffer", (_, target, buffer) => bound.set(target, buffer));
  listen("deleteBuffer", (_, buffer) => buffers.delete(buffer));
  listen("bufferSubData", (gl, target, _offset, data) => noteUpload(gl, target, data));
  listen("bufferData", (gl, target, data) => {
    buffers.set(bound.get(target), data.byteLength);
    noteUpload(gl, target, data);
  });

  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => {
        const arrays = (data.result?.items ?? []).flatMap((item) => Object.values(item.buffers));
        for (const array of arrays)
          if (array instanceof Uint32Array) probes.counters.indexBytesSent += array.byteLength;
      });
    }
  };
}
