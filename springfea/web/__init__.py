"""`springfea serve`: a page to work in, over the workflows.

The server only routes. All that reads a request's content is a job, and runs in a worker process.
"""
