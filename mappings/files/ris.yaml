# RIS. Keys are tags.
extends: files/work

tables:
  types:
    JOUR: Article
    EJOUR: Article
    JFULL: Article
    INPR: Article
    MGZN: Article
    NEWS: Article
    EBOOK: Book
    EDBOOK: Book
    CHAP: Book chapter
    ECHAP: Book chapter
    ENCYC: Book chapter
    CONF: Conference paper
    CPAPER: Conference paper
    THES: Thesis
    RPRT: Report
    GOVDOC: Report
    DATA: Dataset
    COMP: Software
    PAT: Patent

id: { first: [ID, AN] }

fields:
  dc.title: { first: [TI, T1, CT, BT], transform: [first, markup] }
  dc.title.alternative: TT
  dc.type: &type
    first:
      # RIS has no code for some types, such as a preprint. M3 may name them.
      - { if: { path: TY, is: [GEN, UNPB] }, path: M3, transform: [first, { table: types }] }
      - { path: TY, transform: { table: types } }
  dc.language.iso: { path: LA, transform: [{ split: '[;,\n]' }, language] }
  dc.description.abstract: { first: [AB, N2], transform: [{ join: "\n\n" }, markup] }
  dc.subject: { path: KW, transform: [markup, { split: '[;\n]' }, unique] }
  dc.publisher: PB

  dc.identifier.doi: { path: [DO, DOI, M3, UR, L3, L2], transform: [doi, first] }
  dc.identifier.pmid: { path: [PMID, { if: { path: DB, is: Scopus }, path: C2 }], transform: { match: '^\d+$' } }
  dc.identifier.pmcid: { path: [PMCID, C2], transform: { match: 'PMC\d+' } }
  dc.identifier.uri: { path: UR, transform: [{ match: 'https?://\S+' }, first] }

  dc.relation.ispartof:
    unless: { path: *type, is: [Book, Book chapter, Conference paper, Thesis, Report] }
    # Full names come before abbreviations.
    first: [JF, T2, JO, SO, JA, J2, J1]
    transform: [first, { drop: "(?i)^arxiv" }, markup]
    authority: { issn: _issn }
  dc.relation.ispartofbook:
    if: { path: *type, is: [Book chapter, Conference paper] }
    first: [BT, T2, JF, JO, C3]
    transform: [first, markup]
  dc.relation.ispartofseries: { first: [T3, { if: { path: *type, is: [Book, Report] }, path: T2 }] }
  oaire.citation.volume: VL
  oaire.citation.issue: IS
  # In a book, SP is the number of pages.
  oaire.citation.startPage: { unless: { path: TY, is: BOOK }, first: [{ path: SP, transform: startPage }, C7] }
  oaire.citation.endPage: { first: [{ combine: [SP, EP], separator: "-", transform: endPage }, EP] }
