# A table with a work in each row. Keys are the roles that docs/reference/files.md lists, and any header in parentheses.
extends: files/work

tables:
  types:
    J: Article
    B: Book
    C: Conference paper
    P: Patent
    IEEE Journals: Article
    IEEE Magazines: Article
    IEEE Early Access Articles: Article
    IEEE Conferences: Conference paper

id: { first: [key, pmid] }

fields:
  dc.title: { path: title, transform: markup }
  dc.type: &type
    first:
      - { path: type, transform: [{ match: "(?i)Book Chapter" }, { table: types }] }
      - { path: type, transform: [{ split: ; }, { table: types }, first] }
  dc.language.iso: { path: language, transform: [{ split: "[;,]" }, language] }
  dc.description.abstract: { path: abstract, transform: markup }
  dc.subject: { path: [keywords, terms], transform: [markup, { split: '[;\n]|\|\|' }, unique] }
  dc.publisher: { path: publisher, transform: markup }
  dc.rights: { path: rights, transform: { drop: "^https?://" } }
  dc.rights.uri: { path: rights, transform: { match: '^https?://\S+' } }

  dc.identifier.doi: { path: [doi, url], transform: [{ split: ';\s' }, doi, first] }
  dc.identifier.pmid: { path: pmid, transform: { match: '^\d+$' } }
  dc.identifier.pmcid: pmcid
  dc.identifier.uri: { path: url, transform: { match: 'https?://[^\s;]+' } }

  dc.relation.ispartof:
    unless: { path: *type, is: [Book, Book chapter, Conference paper, Thesis, Report] }
    path: container
    transform: [first, { drop: "(?i)^arxiv" }, markup]
    authority: { issn: _issn }
  dc.relation.ispartofbook:
    if: { path: *type, is: [Book chapter, Conference paper] }
    path: container
    transform: markup
  dc.relation.conference: conference
  oaire.citation.volume: volume
  oaire.citation.issue: issue
  oaire.citation.startPage:
    # RefWorks gives a single page as the last one, and "13 p." is a count.
    first: [{ first: [startPage, pages, endPage], transform: [{ drop: '^\d+ ?pp?\.?$' }, startPage] }, articleNumber]
  oaire.citation.endPage:
    first:
      - { combine: [startPage, endPage], separator: "-", transform: [endPage, { drop: '^\+$' }] }
      - { if: startPage, path: endPage, transform: { match: '.*\d.*' } }
      - { path: pages, transform: endPage }
