<% if title %>
#block(below: 10pt, text(size: 14pt, weight: "bold")[<< title >>])
<% endif %>
<% if course %>
#block[<< course >>]
<% endif %>
<% if student %>
#block(strong[<< student >>])
<% endif %>
