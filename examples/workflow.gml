graph [
  name "workflow"
  directed 1
  node [ id 0 label "draft" ]
  node [ id 1 label "review" ]
  node [ id 2 label "changes" ]
  node [ id 3 label "approved" ]
  node [ id 4 label "published" ]
  node [ id 5 label "withdrawn" ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 1 ]
  edge [ source 1 target 3 ]
  edge [ source 3 target 4 ]
  edge [ source 2 target 5 ]
  edge [ source 4 target 5 ]
]
