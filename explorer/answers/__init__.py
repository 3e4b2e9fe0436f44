"""Each study joined to its view, plot and files. The commands and the Python API both call this.

In each file, `ask` does the work and returns an answer, and the public function makes a list of it.
Views and plots are imported where they are used, so that numbers alone never wait for them.
"""
