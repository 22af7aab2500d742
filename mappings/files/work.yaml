# What the mappings of all file formats share. A key that begins with an underscore is not in the file: the reader
# works it out from several of the record's fields. docs/reference/files.md lists them.
format: keys

tables:
  types:
    Article: Article
    Journal Article: Article
    journalArticle: Article
    Journal Paper: Article
    Article in Press: Article
    Electronic Article: Article
    Magazine Article: Article
    magazineArticle: Article
    Newspaper Article: Article
    newspaperArticle: Article
    Review: Article
    Short Survey: Article
    Data Paper: Article
    Letter: Article
    Note: Article
    Editorial: Article
    Editorial Material: Article
    Book: Book
    Book, Whole: Book
    Book, Edited: Book
    Edited Book: Book
    Electronic Book: Book
    Chapter: Book chapter
    Book Chapter: Book chapter
    Book Section: Book chapter
    Book, Section: Book chapter
    bookSection: Book chapter
    Electronic Book Section: Book chapter
    Conference Paper: Conference paper
    conferencePaper: Conference paper
    Conference Proceedings: Conference paper
    Proceedings Paper: Conference paper
    Thesis: Thesis
    Dissertation: Thesis
    Dissertation/Thesis: Thesis
    Report: Report
    Technical Report: Report
    Government Document: Report
    Preprint: Preprint
    Working Paper: Working paper
    Dataset: Dataset
    Data Set: Dataset
    Software: Software
    Computer Program: Software
    computerProgram: Software
    Patent: Patent
    "*": Other

fields:
  authors:
    each: _authors
    fields:
      dc.contributor.author: &person
        path: name
        transform: markup
        authority: { orcid: orcid, scopus: scopus, researcherid: researcherid }
      oairecerif.author.affiliation: &affiliation { path: affiliations, transform: [first, markup] }
  editors:
    each: _editors
    fields:
      dc.contributor.editor: *person
      oairecerif.editor.affiliation: *affiliation
  dc.contributor.affiliation: { path: _affiliations, transform: markup }

  dc.date.issued: _date
  dc.relation.issn: { path: _issn, transform: unique }
  dc.identifier.isbn: { path: _isbn, transform: unique }

  funding:
    each: _funding
    spread: [dc.relation.project, dc.relation.grantno]
    unique: true
    fields:
      oairecerif.funder:
        first: [{ path: funder, transform: markup }, { constant: "#PLACEHOLDER_PARENT_METADATA_VALUE#" }]
      # Without its funder, a number names no project.
      dc.relation.project:
        if: funder
        path: &numbers { path: grants, transform: { match: '.*\d.*' } }
        authority:
          # NIH numbers its grants across its institutes, which MEDLINE names as in "NCI NIH HHS".
          grant: { funder: { path: funder, transform: { replace: ["^.*NIH HHS$", NIH] } } }
      dc.relation.grantno: *numbers
