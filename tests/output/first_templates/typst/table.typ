<% set table = block | grid %>
#block(width: 100%, above: 8pt, below: 9pt, breakable: <% if table.rows | length > 10 %>true<% else %>false<% endif %>, align(center, text(size: 9pt, table(
  columns: (<% for width in table.widths %><< width + 10 >>pt, <% endfor %>),
  align: (<% for side in table.align %><% if side == "l" %>left<% else %>right<% endif %>, <% endfor %>),
  stroke: none,
  inset: (x: 4pt, y: << 4.8 if table.is_tall else 3.2 >>pt),
  table.header(
    table.hline(stroke: 0.8pt),
<% for cells in table.head %>
    <% for cell in cells %>box($<< cell >>$), <% endfor %>

<% endfor %>
    table.hline(stroke: 0.4pt),
  ),
<% for part in (table.rows, table.foot) if part %>
<% for cells in part %>
  <% for cell in cells %>box($<< cell >>$), <% endfor %>

<% endfor %>
  table.hline(stroke: << 0.8 if loop.last else 0.4 >>pt),
<% endfor %>
))))
