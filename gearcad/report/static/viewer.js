// The report's 3D view. scene.py writes its data; three.js is the global THREE.
// Without WebGL the still pictures stay in its place.
"use strict";

(() => {
  const TURN_SPEED = 1.6; // rad/s of the fastest shaft
  const CLICK_SLOP = 4; // pixels that a click may move before it is a drag
  const CREASE = Math.cos(0.66); // just over the angle between the facets of a round face
  const SLIVER = 1e-3; // mm²; a smaller triangle has no direction to speak of
  const SELECTED = 0xff5a1f;

  const element = (id) => document.getElementById(id);
  const vector = (xyz) => new THREE.Vector3(...xyz);
  const root = element("viewer");
  const canvas = element("canvas");

  async function inflate(base64) {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = stream.getReader();
    const chunks = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
    }
    const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
    return whole;
  }

  // Undoes scene.py's `pack`: four planes of bytes, then zigzag differences between rows of three.
  function unpack(bytes) {
    const count = bytes.length / 4;
    const whole = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      let zigzag = 0;
      for (let plane = 0; plane < 4; plane++) zigzag |= bytes[plane * count + i] << (8 * plane);
      whole[i] = ((zigzag >>> 1) ^ -(zigzag & 1)) + (i < 3 ? 0 : whole[i - 3]);
    }
    return whole;
  }

  // `rows` holds each part's vertices, in steps of `grid` mm, then its triangles.
  function readShapes({ parts, grid }, rows) {
    let at = 0;
    const take = (count) => rows.subarray(at, (at += 3 * count));
    return parts.map((part) => {
      const vertices = new Float32Array(take(part.vertices)).map((steps) => steps * grid);
      const triangles = take(part.triangles);
      return { ...part, vertices, triangles, ...shade(vertices, triangles) };
    });
  }

  function geometryOf(attributes) {
    const geometry = new THREE.BufferGeometry();
    for (const [name, values] of Object.entries(attributes)) {
      geometry.setAttribute(name, new THREE.BufferAttribute(values, 3));
    }
    return geometry;
  }

  // Smooth faces and the sharp edges between them. three.js has helpers for both, but they match
  // vertices by position, which takes seconds on a large gearbox; these meshes are indexed.
  function shade(vertices, triangles) {
    const [a, b, c] = [0, 1, 2].map(() => new THREE.Vector3());
    const normals = new Float32Array(triangles.length);
    const areas = new Float32Array(triangles.length);
    const firstCorner = new Int32Array(vertices.length / 3).fill(-1);
    const nextCorner = new Int32Array(triangles.length); // at the same vertex
    for (let face = 0; face < triangles.length; face += 3) {
      [a, b, c].forEach((point, k) => {
        const vertex = triangles[face + k];
        point.fromArray(vertices, 3 * vertex);
        nextCorner[face + k] = firstCorner[vertex];
        firstCorner[vertex] = face + k;
      });
      areas[face] = b.sub(a).cross(c.sub(a)).length();
      b.normalize().toArray(normals, face);
    }
    const position = new Float32Array(3 * triangles.length);
    const normal = new Float32Array(3 * triangles.length);
    const edges = [];
    for (let corner = 0; corner < triangles.length; corner++) {
      const face = corner - (corner % 3);
      const [start, end] = [triangles[corner], triangles[face + ((corner + 1) % 3)]];
      a.fromArray(normals, face);
      c.set(0, 0, 0);
      for (let other = firstCorner[start]; other >= 0; other = nextCorner[other]) {
        const its = other - (other % 3);
        if (a.dot(b.fromArray(normals, its)) > CREASE) {
          c.addScaledVector(b, areas[its]);
        } else if (start < end && triangles[its + ((other + 2) % 3)] === end) {
          const isSliver = Math.min(areas[face], areas[its]) < SLIVER;
          for (const vertex of isSliver ? [] : [start, end]) {
            edges.push(...vertices.subarray(3 * vertex, 3 * vertex + 3));
          }
        }
      }
      c.normalize().toArray(normal, 3 * corner);
      c.fromArray(vertices, 3 * start).toArray(position, 3 * corner);
    }
    const faces = geometryOf({ position, normal });
    faces.computeBoundingBox();
    return { faces, edges: geometryOf({ position: new Float32Array(edges) }) };
  }

  function hatched(colour, slope) {
    const material = new THREE.MeshBasicMaterial({
      color: new THREE.Color(colour).lerp(new THREE.Color(0xffffff), 0.2),
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
      // Drawn where the stencil says "inside", which it wipes for the next part.
      stencilWrite: true,
      stencilFunc: THREE.NotEqualStencilFunc,
      stencilZFail: THREE.ZeroStencilOp,
      stencilZPass: THREE.ZeroStencilOp,
    });
    material.defines = { SLOPE: slope.toFixed(1) };
    material.onBeforeCompile = (shader) => {
      shader.fragmentShader = shader.fragmentShader.replace(
        "#include <color_fragment>",
        "if (mod(gl_FragCoord.x + SLOPE * gl_FragCoord.y, 9.0) < 1.0) diffuseColor.rgb *= 0.5;",
      );
    };
    return material;
  }

  // Where `plane` cuts a shape's triangles, as pairs of points in the shape's own frame.
  function cutLines({ vertices, triangles }, plane) {
    const { normal, constant } = plane;
    const height = new Float64Array(vertices.length / 3).map(
      (_, i) =>
        normal.x * vertices[3 * i] + normal.y * vertices[3 * i + 1] +
        normal.z * vertices[3 * i + 2] + constant,
    );
    const points = [];
    for (let corner = 0; corner < triangles.length; corner++) {
      const a = triangles[corner];
      const b = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
      if (height[a] < 0 === height[b] < 0) continue;
      const share = height[a] / (height[a] - height[b]);
      for (let k = 0; k < 3; k++) {
        points.push(vertices[3 * a + k] + share * (vertices[3 * b + k] - vertices[3 * a + k]));
      }
    }
    return geometryOf({ position: new Float32Array(points) });
  }

  // One use of a part, with what is needed to draw it whole or cut.
  class Piece {
    constructor(use, shape, order, shared) {
      Object.assign(this, { use, shape, home: new THREE.Matrix4().fromArray(use.matrix) });
      this.box = new THREE.Box3();
      this.solid = new THREE.Mesh(
        shape.faces,
        new THREE.MeshPhongMaterial({
          color: shape.colour,
          specular: 0x222222,
          side: THREE.DoubleSide, // so that a ray from inside a cut part finds it
          clippingPlanes: shared.planes,
          polygonOffset: true,
          polygonOffsetFactor: 1,
          polygonOffsetUnits: 1,
        }),
      );
      // A ray from the cut meets the rest of a closed solid an odd number of times if it starts
      // inside. Each crossing flips the stencil; the cap is then drawn where it is left set.
      this.stencil = new THREE.Mesh(shape.faces, shared.parity);
      this.cap = new THREE.Mesh(shared.square, hatched(shape.colour, order % 2 ? 1 : -1));
      this.capColour = this.cap.material.color.clone();
      this.outline = new THREE.LineSegments(new THREE.BufferGeometry(), shared.cutLine);
      this.stencil.renderOrder = 2 * order + 1;
      this.cap.renderOrder = 2 * order + 2;
      this.group = new THREE.Group();
      this.group.matrixAutoUpdate = false;
      this.group.add(this.solid, this.stencil, this.outline);
      this.group.add(new THREE.LineSegments(shape.edges, shared.edgeLine));
    }

    place({ angle, explode, lidOff }, axis) {
      const { spin, away, lid } = this.use;
      const matrix = this.group.matrix.copy(this.home);
      if (spin) {
        const centre = vector(spin.centre);
        const turn = new THREE.Matrix4().makeRotationAxis(axis, angle * spin.ratio);
        matrix.premultiply(turn.setPosition(centre.clone().sub(centre.applyMatrix4(turn))));
      }
      matrix.premultiply(new THREE.Matrix4().makeTranslation(vector(away).multiplyScalar(explode)));
      this.group.visible = !(lid && lidOff);
      this.group.updateMatrixWorld(true);
      this.box.copy(this.shape.faces.boundingBox).applyMatrix4(matrix);
    }

    cut(plane) {
      const isCut = Boolean(plane) && this.group.visible && plane.intersectsBox(this.box);
      this.stencil.visible = this.cap.visible = this.outline.visible = isCut;
      if (!isCut) return;
      const sphere = this.box.getBoundingSphere(new THREE.Sphere());
      plane.projectPoint(sphere.center, this.cap.position);
      this.cap.quaternion.setFromUnitVectors(vector([0, 0, 1]), plane.normal);
      this.cap.scale.setScalar(2.1 * sphere.radius);
      this.outline.geometry.dispose();
      const local = plane.clone().applyMatrix4(this.group.matrix.clone().invert());
      this.outline.geometry = cutLines(this.shape, local);
    }

    highlight(on) {
      this.solid.material.color.set(on ? SELECTED : this.shape.colour);
      this.cap.material.color.set(on ? SELECTED : this.capColour);
    }
  }

  class Viewer {
    constructor(data, shapes, context) {
      this.data = data;
      this.state = { angle: 0, explode: 0, lidOff: false, turning: false, section: null, depth: 0 };
      this.renderer = new THREE.WebGLRenderer({ canvas, context, stencil: true });
      this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
      this.renderer.setClearColor(0xf4f6f8);
      this.renderer.localClippingEnabled = true;

      this.planes = [];
      const shared = {
        planes: this.planes,
        square: new THREE.PlaneGeometry(1, 1),
        edgeLine: new THREE.LineBasicMaterial({ color: 0x2a3038, clippingPlanes: this.planes }),
        cutLine: new THREE.LineBasicMaterial({ color: 0x101418 }),
        parity: new THREE.MeshBasicMaterial({
          side: THREE.DoubleSide,
          clippingPlanes: this.planes,
          colorWrite: false,
          depthTest: false,
          depthWrite: false,
          stencilWrite: true,
          stencilFunc: THREE.AlwaysStencilFunc,
          stencilZPass: THREE.InvertStencilOp,
        }),
      };
      this.pieces = data.uses.map((use, i) => new Piece(use, shapes[use.part], i, shared));

      this.camera = new THREE.OrthographicCamera();
      this.camera.up.set(0, 0, 1);
      for (const [intensity, ...from] of [[1.7, -0.5, 0.7, 0.8], [0.6, 0.9, -0.2, 0.5]]) {
        const light = new THREE.DirectionalLight(0xffffff, intensity);
        light.position.set(...from);
        this.camera.add(light, light.target);
      }
      this.scene = new THREE.Scene();
      this.scene.add(this.camera, new THREE.HemisphereLight(0xffffff, 0xdddddd, 1.2));
      for (const piece of this.pieces) this.scene.add(piece.group, piece.cap);
      this.controls = new THREE.OrbitControls(this.camera, canvas);
      this.controls.zoomToCursor = true;
      this.controls.addEventListener("change", () => this.redraw());
      this.set({}, vector(data.eye));
    }

    // Changes the state. With `eye`, looks from there and fits the model to the view.
    set(changes, eye) {
      const state = Object.assign(this.state, changes);
      const axis = vector(this.data.axis);
      for (const piece of this.pieces) piece.place(state, axis);
      this.planes.length = 0;
      if (state.section) this.planes.push(this.cuttingPlane(state.section, state.depth));
      for (const piece of this.pieces) piece.cut(this.planes[0]);
      if (eye) this.fit(eye);
      this.redraw();
    }

    // `depth` runs from -1 to 1 across the model, with 0 on the section's own plane.
    cuttingPlane({ normal, offset, low, high }, depth) {
      const at = offset + depth * (depth < 0 ? offset - low : high - offset);
      // Just off the plane, so that no face of a part lies in it.
      return new THREE.Plane(vector(normal).negate(), at - 1e-5 * (high - low));
    }

    get eye() {
      return this.camera.position.clone().sub(this.controls.target);
    }

    fit(eye) {
      const { camera, controls } = this;
      const whole = new THREE.Box3();
      for (const piece of this.pieces) whole.union(piece.box);
      const reach = 2 * whole.getSize(new THREE.Vector3()).length();
      whole.getCenter(controls.target);
      camera.position.copy(controls.target).add(eye.clone().setLength(reach));
      camera.lookAt(controls.target);
      camera.updateMatrixWorld();
      const seen = new THREE.Box3();
      for (const piece of this.pieces) {
        seen.union(piece.box.clone().applyMatrix4(camera.matrixWorldInverse));
      }
      this.half = seen.max.clone().max(seen.min.negate()).multiplyScalar(1.03);
      Object.assign(camera, { near: 0, far: 2 * reach, zoom: 1 });
      controls.update();
    }

    redraw() {
      this.pending ||= requestAnimationFrame((time) => this.draw(time));
    }

    draw(time) {
      this.pending = 0;
      const { clientWidth: width, clientHeight: height } = canvas;
      if (!width || !height) return;
      if (this.state.turning) {
        const seconds = Math.min((time - (this.lastTime ?? time)) / 1000, 0.1);
        this.set({ angle: this.state.angle + TURN_SPEED * seconds });
      }
      this.lastTime = time;
      if (!this.renderer.getSize(new THREE.Vector2()).equals({ x: width, y: height })) {
        this.renderer.setSize(width, height, false);
      }
      const top = Math.max(this.half.y, (this.half.x * height) / width);
      const right = (top * width) / height;
      Object.assign(this.camera, { left: -right, right, top, bottom: -top });
      this.camera.updateProjectionMatrix();
      this.renderer.render(this.scene, this.camera);
    }

    // The piece seen at a point of the canvas, each coordinate from -1 to 1.
    pieceAt(x, y) {
      const caster = new THREE.Raycaster();
      caster.setFromCamera(new THREE.Vector2(x, y), this.camera);
      const [plane] = this.planes;
      const lookingIn = plane && plane.normal.dot(caster.ray.direction) > 0;
      let nearest = { distance: Infinity };
      for (const piece of this.pieces.filter((each) => each.group.visible)) {
        const hits = caster
          .intersectObject(piece.solid, false)
          .filter((hit) => !plane || plane.distanceToPoint(hit.point) >= 0);
        if (lookingIn && hits.length % 2) return piece; // on its cap
        if (hits.length && hits[0].distance < nearest.distance) nearest = { ...hits[0], piece };
      }
      return nearest.piece;
    }

    // Marks every use of a BOM item, and shows its line under the view.
    select(item) {
      for (const piece of this.pieces) piece.highlight(piece.shape.item === item);
      const picked = element("picked");
      picked.hidden = !item;
      element("hint").hidden = Boolean(item);
      if (item) {
        const row = element(`item-${item}`).cloneNode(true);
        row.removeAttribute("id");
        picked.tBodies[0].replaceChildren(row);
      }
      this.redraw();
    }
  }

  function connect(viewer) {
    const { data } = viewer;
    const on = (id, event, act) => element(id)?.addEventListener(event, (e) => act(e.target, e));
    on("lid", "change", (box) => viewer.set({ lidOff: box.checked }));
    on("turn", "change", (box) => viewer.set({ turning: box.checked }));
    on("explode", "input", (range) => viewer.set({ explode: range.valueAsNumber }, viewer.eye));
    on("depth", "input", (range) => viewer.set({ depth: range.valueAsNumber }));
    on("section", "change", (list) => {
      const section = data.sections[list.value] ?? null;
      Object.assign(element("depth"), { value: 0, disabled: !section });
      viewer.set({ section, depth: 0 }, vector((section ?? data).eye));
    });
    on("controls", "reset", () => {
      element("depth").disabled = true;
      viewer.select(null);
      const state = { angle: 0, explode: 0, lidOff: false, turning: false, section: null };
      viewer.set(state, vector(data.eye));
    });
    let pressed;
    on("canvas", "pointerdown", (_, event) => (pressed = event));
    on("canvas", "click", (_, { offsetX: x, offsetY: y }) => {
      if (pressed && Math.hypot(x - pressed.offsetX, y - pressed.offsetY) > CLICK_SLOP) return;
      const { clientWidth: width, clientHeight: height } = canvas;
      viewer.select(viewer.pieceAt((2 * x) / width - 1, 1 - (2 * y) / height)?.shape.item);
    });
    new ResizeObserver(() => viewer.redraw()).observe(canvas);
  }

  async function start() {
    const context = canvas.getContext("webgl2", { antialias: true, stencil: true, alpha: false });
    if (!context || !window.DecompressionStream) {
      root.dataset.state = "still";
      return;
    }
    const data = JSON.parse(element("scene").textContent);
    const shapes = readShapes(data, unpack(await inflate(data.meshes)));
    const viewer = new Viewer(data, shapes, context);
    connect(viewer);
    window.viewer = viewer; // for the console and the browser test
    root.dataset.state = "live";
  }

  start().catch((error) => {
    root.dataset.state = "still";
    throw error;
  });
})();
