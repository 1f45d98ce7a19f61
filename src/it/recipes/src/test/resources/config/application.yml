greenroom:
  workers: 2
  database.embedded: true
  user:
    email: librarian@example.com
    password: local-only
  api.role: librarian
  # Any row that a recipe leaves fails the build.
  cleanup:
    audit: true
    on-leak: fail

spring:
  main.banner-mode: "off"
  security.user:
    name: ${greenroom.user.email}
    password: ${greenroom.user.password}

logging.level.root: warn
