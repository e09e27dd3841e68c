"""What the students' site runs in the browser, and what it is given to run on."""
