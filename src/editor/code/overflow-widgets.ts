/** Where suggestions and hover cards go, so that neither a node nor a panel cuts them off. */
export const overflowWidgetsDomNode = Object.assign(document.createElement("div"), {
  className: "monaco-editor overflow-widgets",
});

document.body.append(overflowWidgetsDomNode);
