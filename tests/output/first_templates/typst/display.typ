<% for group in block | lines(ems) %>
<% if loop.last and following == "result" %>#block(sticky: true, above: 7pt, below: 7pt)[<% endif %>
$ <% for line in group %><< line.left >> & << line.right >><% if not loop.last %> \ <% endif %><% endfor %> $
<% if loop.last and following == "result" %>]<% endif %>

<% endfor %>
