<?xml version="1.0" encoding="UTF-8"?>
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">
  <!-- The ids are as wide as Keycloak's own columns for them, so that no insert fails for its length. -->
  <changeSet author="rescind" id="1">
    <createTable tableName="RESCIND_OUTBOX">
      <column name="ID" type="VARCHAR(36)">
        <constraints nullable="false" primaryKey="true" primaryKeyName="PK_RESCIND_OUTBOX"/>
      </column>
      <column name="ISSUER_ID" type="VARCHAR(255)">
        <constraints nullable="false"/>
      </column>
      <column name="REASON" type="VARCHAR(64)">
        <constraints nullable="false"/>
      </column>
      <column name="TOKEN_ID" type="VARCHAR(255)"/>
      <column name="SESSION_ID" type="VARCHAR(255)"/>
      <column name="USER_ID" type="VARCHAR(255)"/>
      <column name="CLIENT_ID" type="VARCHAR(255)"/>
      <column name="NOT_BEFORE" type="BIGINT">
        <constraints nullable="false"/>
      </column>
      <column name="ENDED_AT" type="BIGINT">
        <constraints nullable="false"/>
      </column>
      <column name="RETRY_AT" type="BIGINT">
        <constraints nullable="false"/>
      </column>
      <column name="DELIVERED" type="BOOLEAN">
        <constraints nullable="false"/>
      </column>
    </createTable>
    <createIndex tableName="RESCIND_OUTBOX" indexName="IDX_RESCIND_OUTBOX">
      <column name="DELIVERED"/>
      <column name="ENDED_AT"/>
    </createIndex>
  </changeSet>
</databaseChangeLog>
