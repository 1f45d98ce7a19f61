package library;

record Book(Long id, String code, String title, String shelf) {}
