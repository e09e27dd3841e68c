<% set colour = {"wrong": "b00020", "follows": "8a5a00", "rounding": "1a4f9c"}.get(block.verdict, "1b6b2f") %>
#block(above: 5pt, below: 5pt, breakable: false, grid(
  columns: (22pt, 1fr, 48pt),
  column-gutter: 8pt,
  row-gutter: 4pt,
  align(right, text(size: 8pt)[<< block.line >>]),
  [<< block.text >>],
  text(fill: rgb(<< colour | literal >>)<% if block.verdict == "wrong" %>, weight: "bold"<% endif %>)[<< block.verdict >>],
<% if block.remark %>
  [], grid.cell(colspan: 2, pad(left: 10pt, text(fill: rgb(<< colour | literal >>))[<< block.remark | inline >>])),
<% endif %>
))
