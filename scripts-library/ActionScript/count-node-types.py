#python
# k3d:plugin-class="application"
# k3d:plugin-type="ActionScript"
# k3d:plugin-name="Count node types"
# k3d:plugin-description="Tells how many nodes of each type the document has."
# ngui:action=""

from collections import Counter

# An action sees the open document as context.document.
counts = Counter(node.type_name for node in context.document.nodes)
k3d.ui().message("\n".join(f"{count} × {name}" for name, count in counts.most_common()) or "The document is empty.")
