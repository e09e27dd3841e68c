<# Undated, so that the bytes are the same with a house preamble too. #>
#set document(date: none)
<% include "typst/preamble.typ" %>
<% include "typst/header.typ" %>
<% include "typst/title.typ" %>
<% include "typst/blocks.typ" %>
