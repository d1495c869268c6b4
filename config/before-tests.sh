# Maven runs this first, with its own command line, so that a build that would fail at the Python tests fails at once.
case " $1 " in
*" -Dpython.skip"* | *" -DskipTests"* | *" -DskipITs"* | *" -Dmaven.test.skip"*) exit 0 ;;
*" -pl "* | *" --projects"*) case $1 in *copos-dist*) ;; *) exit 0 ;; esac ;;
esac
case " $1 " in
*" verify "* | *" install "* | *" deploy "* | *" integration-test "*)
    . config/find-python.sh
    require_python
    ;;
esac
