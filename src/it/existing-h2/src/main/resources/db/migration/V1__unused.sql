-- The application has no Flyway, so nothing may run this.
CREATE TABLE migrated (id int);
