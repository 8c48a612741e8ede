#python
# k3d:plugin-class="document"
# k3d:plugin-type="MeshModifierScript"
# k3d:plugin-name="Terraces"
# k3d:plugin-description="Cuts slopes into level steps."

import math

step = param.number("step", 0.5, min=0.001)
sharpness = param.number("sharpness", 6, min=1, max=30)

# One flat array of x, y, z crosses between the languages, which is fast.
p = context.output.points.writable()
for i in range(2, len(p), 3):
    level = math.floor(p[i] / step)
    p[i] = step * (level + (p[i] / step - level) ** sharpness)
