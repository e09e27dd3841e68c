#block(stroke: 0.6pt, inset: 6pt, above: 8pt, below: 8pt, breakable: false)[
  #show math.equation.where(block: true): set block(inset: 0pt)
  $ <% for line in block | result_lines(ems) %>& << line >><% if not loop.last %> \ <% endif %><% endfor %> $
]
