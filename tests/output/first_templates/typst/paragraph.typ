#block(above: 9pt<% if block.leads_in %>, sticky: true<% endif %>)[<< block.parts | inline >>]
