"""The sentences and explanations that views and pages share."""
