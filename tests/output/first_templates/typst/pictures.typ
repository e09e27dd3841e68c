<% include "typst/preamble.typ" %>
#set page(width: auto, height: auto, margin: 4pt, fill: white)
<% for scene in scenes %>
<% with block = {"scene": scene} %>
<% include "typst/figure.typ" %>
<% endwith %>
#pagebreak(weak: true)
<% endfor %>
