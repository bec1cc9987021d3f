"""Long searches for a fault in the checker. docs/campaigns.md has the commands."""
