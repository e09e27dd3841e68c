<% for block in blocks %>
<% set following = loop.nextitem.kind if not loop.last else "" %>
<% include "typst/" ~ block.kind ~ ".typ" %>
<% endfor %>
