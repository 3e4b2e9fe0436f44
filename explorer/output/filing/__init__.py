"""What is written to --out, and how it is written safely."""
