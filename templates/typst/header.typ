#set page(header: context block(width: 100%, stroke: (bottom: 0.4pt), inset: (bottom: 4pt), text(size: 9pt)[
  << topic | shortened(290) >> #h(1fr)
  <% if number %>Problem << number | shortened(60) >> #h(2em)<% endif %> Page #counter(page).display()
]))
