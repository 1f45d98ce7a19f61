spring:
  datasource.hikari.maximum-pool-size: 2
  flyway.table: own_history
  jackson.property-naming-strategy: SNAKE_CASE
