# Puts the bundled script and style sheet in the page, and writes the page as a C++ source.
file(READ ${WEB}/page.html page)
file(READ ${GENERATED}/style.css style)
file(READ ${GENERATED}/main.js script)
set(data [[)shell";
const std::string_view after_data = R"shell(]])
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${GENERATED}/shell.cpp "#include \"anchorsim/framework/report/shell.hpp\"
namespace anchorsim::report {
const std::string_view before_data = R\"shell(${page})shell\";
}
")
