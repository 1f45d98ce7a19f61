# TEST_ENV=staging: a shop that runs elsewhere. No application and no database is started, and nothing is migrated.
# The variables come from the environment or from .env.staging; see .env.example. Naming them here makes them required.
greenroom:
  base-url: ${BASE_URL}
  api:
    password: ${API_PASSWORD}
  database:
    url: ${TEST_DATABASE_URL}
  cleanup:
    # Other people work here: the audit would list their rows.
    audit: false
    tagged-columns: account.email, product.sku, discount.code
