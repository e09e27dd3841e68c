#set page(header: context block(width: 100%, stroke: (bottom: 0.4pt), inset: (bottom: 4pt), text(size: 9pt)[
  << topic | shortened(200 if student else 290) >><% if student %> #h(2em) << student | shortened(115) >><% endif %> #h(1fr)
  <% if number %>Problem << number | shortened(60) >> #h(2em)<% endif %> Page #counter(page).display()
]))
