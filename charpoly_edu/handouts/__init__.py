"""Files for teachers: a solution to keep or publish, and worksheets."""
