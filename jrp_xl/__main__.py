from jrp_xl.cli import main

main()
