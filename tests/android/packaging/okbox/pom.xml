<project>
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>com.acme</groupId><artifactId>parent</artifactId><version>1.0</version></parent>
  <groupId>okbox</groupId>
  <artifactId>okbox-core</artifactId>
  <version>2.1</version>
</project>
