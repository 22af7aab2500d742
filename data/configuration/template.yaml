# Configuration of cris-consumer. Every value below is the default.
# After an edit, run "cris config check" and restart. The manual is docs/reference/configuration.md.

# Which events count, in DSpace's filter syntax.
events: Item+Install|Modify|Modify_Metadata|Delete

# What a name that matches no entity leads to. true: a new entity. false: nothing. review: a draft.
create: true

# Whether later items may add to an entity that exists.
allowsUpdateByDefault: true

# The fields whose values become entities. This table replaces the built-in one, so list all that you want.
# To keep the built-in one and add to it, use extraFields below.
fields:
  dc.contributor.author:
    entity: researcher # researcher, orgunit, project, journal or a type of your own
    # create: review # overrides "create" for this field
    # match: evidence # evidence: weighs the name and its context. name: equal names only. never: no match by name
    # strictness: normal # how much evidence a match needs: loose, normal or strict
    # identifiers: {local.author.orcid: orcid} # fields that hold identifiers of these values, with their schemes
    # requireAuthority: false # true skips values that have no authority key
    # updateEnabled: true # overrides "allowsUpdateByDefault" for this field
    mapping: # item fields that are copied to the entity; see docs/reference/fillers.md
      oairecerif.author.affiliation: {shortName: principalaffiliation}
    # metrics:
    #   custom.author.hindex: {type: hindex, compute: value, rangeByYear: dc.date.issued}
  dc.contributor.editor:
    entity: researcher
    mapping:
      oairecerif.editor.affiliation: {shortName: principalaffiliation}
  dc.contributor.advisor: {entity: researcher}
  dc.creator: {entity: researcher}
  oairecerif.author.affiliation: {entity: orgunit}
  oairecerif.editor.affiliation: {entity: orgunit}
  dc.contributor.affiliation: {entity: orgunit}
  dc.relation.dept: {entity: orgunit, level: unit} # unit keeps the department; institution links to its institution
  oairecerif.funder: {entity: orgunit}
  dc.relation.project: {entity: project}
  dc.relation.journal: {entity: journal}
  dc.relation.ispartof: {entity: journal}

# More controlled fields, with the same keys. "cris fields suggest" finds them, and "cris fields add" needs no file.
# extraFields:
#   local.contributor.funder: {entity: orgunit}

# Tokens that can only send events, each for the repository that it is named after.
# publishers:
#   main: {token: a-long-random-text-of-your-own}

# An e-mail address for the sources that ask who is calling. Crossref answers faster with one.
# contact: repository@example.org

# Outside registries. ${NAME} reads an environment variable, which keeps secrets out of this file.
# sources:
#   orcid:
#     clientId: ${ORCID_CLIENT_ID}
#     clientSecret: ${ORCID_CLIENT_SECRET}
#   pubmed:
#     cacheSeconds: 3600

# The source that fills the entities of each authority prefix. false switches one off; see docs/reference/fillers.md.
# fillers:
#   ror: {source: ror}
#   issn: {source: crossrefJournal}
#   grant: {source: openaireFunding}

# The submission form's rules, which suggested changes obey; see docs/reference/suggestions.md.
# form:
#   fields:
#     dc.type: {editable: false}
#     dc.title: {repeatable: true}

# Files that are uploaded for suggestions.
# uploads: {maxBytes: 10000000, keepHours: 24}

# Whether archived items are looked up by DOI, PMID or arXiv id; see docs/guides/enrichment.md.
enrichment:
  mode: "off" # apply: records fill empty fields and give identifiers. review: they wait for approval

# A reprocess or a refresh fetches a profile again once it is this old.
refreshAfterDays: 30

# Recurring work, under names of your choice.
# schedules:
#   nightly: {task: refresh, cron: "30 2 * * *", timezone: UTC}
#   weekly: {task: reprocess, cron: "0 4 * * SUN", field: dc.contributor.author}

# Repositories to harvest, under the names that their items will carry; see docs/guides/repositories.md.
# repositories:
#   eprints: {kind: oai, url: "https://eprints.example/cgi/oai2", schedule: "*/30 * * * *"}
#   main: {kind: dspace, url: "https://dspace.example/server", user: cris@example.org, password: change-me}

# Receivers of changes to entities and links.
# webhooks:
#   portal: {url: "https://portal.example/hook", secret: change-me}

# Our own OAI-PMH endpoint at /oai, for OpenAIRE. It is off without this; see docs/guides/openaire.md.
# oai: {repositoryIdentifier: cris.example.org, name: Research at Example University, adminEmail: cris@example.org}

# Conversion to Dataverse JSON; see docs/guides/dataverse.md.
# dataverse:
#   mappings: ./dataverse/mappings # a folder of your own mappings
#   blocks: ./dataverse/tsv # a folder of TSV files, or the address of your Dataverse
#   contactEmail: data@example.org # for a dataset's contacts that have no address
#   requireToken: true # false lets anyone convert

# A web page for each public researcher and orgunit; see docs/guides/reports.md.
# publicPages: {enabled: true, title: Research at Example University}

# Modules that add fillers, sources, contributors or transforms: paths from this file's folder, or package names.
# plugins: [./my-filler.js]
