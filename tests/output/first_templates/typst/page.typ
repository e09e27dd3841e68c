<% if block.restarts %>
#counter(page).update(0)
<% endif %>
#pagebreak(weak: true)
<% with number = block.number, student = block.student %>
<% include "typst/header.typ" %>
<% if block.restarts %>
<% include "typst/title.typ" %>
<% endif %>
<% endwith %>
