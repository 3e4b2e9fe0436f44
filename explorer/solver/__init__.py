"""K* and the score. Start at choice.py, which picks among the methods in the other files.

A *tiling* writes each height as (t_{c−L+1} + … + t_c) + V·s_c + W·f_c: horizontal, vertical and
W-blocks. K* is the least Σf, and K̂ is the paper's lower bound on it. Loosely, a profile is *heavy*
if its columns have room for K̂ blocks almost anywhere, as from B on, and *light* if they have not.
"""
