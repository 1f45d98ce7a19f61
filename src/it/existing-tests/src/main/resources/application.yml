spring.datasource:
  url: jdbc:h2:mem:depot
  driver-class-name: org.h2.Driver
mail: smtp
