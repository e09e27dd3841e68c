<% include "typst/preamble.typ" %>
<% include "typst/header.typ" %>
<% if title %>
#block(below: 10pt, text(size: 14pt, weight: "bold")[<< title >>])
<% endif %>
<% for block in blocks %>
<% set following = loop.nextitem.kind if not loop.last else "" %>
<% include "typst/" ~ block.kind ~ ".typ" %>
<% endfor %>
