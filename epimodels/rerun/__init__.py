"""Running a chapter's own notebook on a reader's inputs."""
