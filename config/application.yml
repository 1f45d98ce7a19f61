# Settings of the shop's suite in every environment. application-<name>.yml adds to them.
greenroom:
  workers: 2
  projects:
    desktop:
      engine: chromium
    phone:
      device: Pixel 7
    firefox:
      engine: firefox
  database:
    embedded: true
  api:
    username: api
    password: ${API_PASSWORD:local-only}
  guard:
    fail-on: console-error, page-error, failed-request, server-exception
    # The catalogue shows parallel tests' products too, and one may be gone before its photo has loaded.
    allow: /products/\d+/image answered 404
  cleanup:
    audit: true
    on-leak: fail

shop.api-password: ${greenroom.api.password}

spring.main.banner-mode: "off"
logging.level:
  root: warn
  dev.greenroom.cleanup: info
