"""The long-term resource at a site, and how sure it is."""
