<% include "typst/preamble.typ" %>
<% include "typst/header.typ" %>
<% include "typst/title.typ" %>
<% for block in blocks %>
<% set following = loop.nextitem.kind if not loop.last else "" %>
<% include "typst/" ~ block.kind ~ ".typ" %>
<% endfor %>
