# It audits what symaudit.config.json names, so the library must be built first.
- id: symaudit
  name: symaudit
  description: Checks that a C or C++ library defines what its headers declare
  entry: symaudit
  language: node
  pass_filenames: false
  files: \.(c|cc|cpp|cxx|h|hh|hpp|hxx|inl|ipp|tcc|in|def|map)$|(^|/)symaudit\.[^/]*json$
