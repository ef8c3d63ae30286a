"""Every view, form, route and permission, in a folder for each area. Views parse and present."""
