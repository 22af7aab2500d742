# What the ORCID filler takes from a v3.0 record: a property's name, and the JSONPath (RFC 9535) of its values.
# Change it under `sources.orcid.properties` in the configuration; docs/reference/fillers.md shows how.

givenName: $.person.name['given-names'].value
familyName: $.person.name['family-name'].value
creditName: $.person.name['credit-name'].value
otherName: $.person['other-names']['other-name'][*].content
biography: $.person.biography.content
keyword: $.person.keywords.keyword[*].content
url: $.person['researcher-urls']['researcher-url'][*].url.value
country: $.person.addresses.address[*].country.value
email:
  # The primary address first. One that was never verified may be somebody else's.
  path:
    - $.person.emails.email[?@.primary == true && @.verified != false].email
    - $.person.emails.email[?@.verified != false].email
  visibility: 0
affiliation: $['activities-summary'].employments['affiliation-group'][*].summaries[*]['employment-summary'].organization.name

# By scheme. The type is free text chosen by whoever added the identifier, hence the several spellings.
identifiers:
  scopus: $.person['external-identifiers']['external-identifier'][?match(@['external-id-type'], 'Scopus ?(Author ?)?I[Dd]')]['external-id-value']
  researcherid: $.person['external-identifiers']['external-identifier'][?match(@['external-id-type'], '(Web of Science )?Researcher ?I[Dd]')]['external-id-value']
