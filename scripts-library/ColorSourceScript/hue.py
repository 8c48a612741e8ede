#python
# k3d:plugin-class="document"
# k3d:plugin-type="ColorSourceScript"
# k3d:plugin-name="Hue"
# k3d:plugin-description="A colour from hue, saturation and value."

import colorsys

# Python's standard library is all there.
hue = param.number("hue", 0.55, min=0, max=1)
saturation = param.number("saturation", 0.6, min=0, max=1)
context.output = colorsys.hsv_to_rgb(hue, saturation, param.number("value", 0.9, min=0, max=1))
