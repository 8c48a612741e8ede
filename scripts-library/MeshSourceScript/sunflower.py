#python
# k3d:plugin-class="document"
# k3d:plugin-type="MeshSourceScript"
# k3d:plugin-name="Sunflower"
# k3d:plugin-description="Coloured particles set out by the golden angle."

import math

count = param.integer("count", 600, min=1)
turn = param.angle("turn", 2.39996323)

points = context.output.create_points()
particles = k3d.particle.create(context.output)
colors = context.output.point_attributes().create("Cs", "k3d::color")

for i in range(count):
    # The square root gives each seed the same area.
    share = math.sqrt(i / count)
    points.append(k3d.point3(5 * share * math.cos(i * turn), 5 * share * math.sin(i * turn), 1 - share**2))
    particles.points().append(i)
    colors.append(k3d.color(0.5 + 0.5 * share, 0.3 + 0.5 * share, 0.1))
