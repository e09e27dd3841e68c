#heading(level: << block.level >>)[<< block.text >>]
