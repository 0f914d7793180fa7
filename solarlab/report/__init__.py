"""The what-if behind the command and the studio. Programs should use its JSON, or `appraise`."""
