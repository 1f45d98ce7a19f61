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
    fail-on: console-error, page-error, failed-request
  cleanup:
    audit: true
    on-leak: fail
    # These have no generated key, so after a crash nothing else would prove that a row in them is a test's.
    test-owned-tables: cart_item, product_image

shop.api-password: ${greenroom.api.password}

spring.main.banner-mode: "off"
logging.level:
  root: warn
  dev.greenroom.cleanup: info
