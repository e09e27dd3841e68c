<% set scene = block.scene %>
#drawing(<< scene.size.real >>, << scene.size.imag >>, {
<% for mark in scene.marks %>
<% if mark is disc %>
  disc(<< mark.radius >>, << mark.fill >>, << (mark.centre,) | path >>)
<% else %>
  stroked(<< mark.width >>, << mark.grey >>, <% if mark.dashed %>true<% else %>false<% endif %>, <% if mark.fill is none %>none<% else %><< mark.fill >><% endif %>, <% if mark.closed %>true<% else %>false<% endif %>, << mark.points | path >>)
<% endif %>
<% endfor %>
<% for label in scene.labels %>
  tag(<< (label.centre,) | path >>, $<< label.node >>$)
<% endfor %>
})
