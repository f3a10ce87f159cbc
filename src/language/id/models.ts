export const models = {
  "slip.repeatedFlow":
    '{kind, select, inflow {suatu aliran masuk} births {suatu aliran kelahiran} other {suatu aliran}} diulang di setiap {strata}, sehingga terhitung {count, number} kali. Jika dimaksudkan untuk seluruh penduduk, bagikan dengan parameter "by: {first}".',
  "slip.repeatedInitial":
    'jumlah awal {states} diulang di setiap {strata}, sehingga terhitung {count, number} kali. Jika dimaksudkan untuk seluruh penduduk, bagikan dengan parameter "by: {first}".',
  "slip.flatList":
    "{path} memiliki satu nilai untuk setiap {stratum}, yang diulang di setiap {others}. Tulis daftar di dalam setiap butir, atau sebutkan anggotanya, seperti {example}.",
  "slip.summedRatio":
    '{path} menjumlahkan rasio "{term}" atas {strata}. Untuk seluruh penduduk, bagi satu sum(…) dengan yang lain; jika penjumlahan itu memang dimaksudkan, tulis sum(…) di sekelilingnya.',
  "slip.sumLacks":
    'pada {path}, "{term}" sama untuk setiap {strata}, sehingga penjumlahan menghitungnya satu kali, bukan {count, number} kali. Untuk menghitungnya bagi setiap anggota, kalikan dengan parameter yang memiliki "by: {first}" dan bernilai 1.',
  "slip.partialTotal":
    '{path} membagi dengan "{total}", yang memiliki nilai untuk setiap {stratum} dan tidak mencakup orang dari anggota lainnya, padahal "{term}" tidak dipilah menurut {stratum}. Untuk seluruh penduduk, tulis sum(…, {stratum}) di sekeliling kompartemen yang dipilah.',
  "slip.totalMember":
    'pada strata "{stratum}", "{member}" adalah anggota seperti yang lain dan ikut dijumlahkan. Jika itu jumlah keseluruhannya, hapuslah.',
  "slip.overlap":
    'pada strata "{stratum}", "{one}" dan "{other}" tumpang tindih, sehingga sebagian orang mungkin terhitung dua kali.',
  "slip.ageing":
    'pada strata "{stratum}", orang berada di "{member}" selama {stay, number, figure2} tahun, padahal rentangnya {years, number} tahun. Penuaan adalah laju per {unit}, misalnya {example}.',
  "slip.thousands":
    "{typed} pada {path} dibaca sebagai {read}, dengan titik desimal. Jika titik itu pemisah ribuan, tulis {whole}; jika bukan, tulis {plain}.",
  "slip.counting":
    '"{fine}" menjumlahkan {amount, select, burden {beban penyakit} other {biaya {item}}} atas setiap {strata}, sedangkan "{coarse}" menghitung sebagiannya satu kali, sehingga selisih keduanya bukan hanya akibat rencana. Tambahkan "{cure}" ke {file}.',
  "slip.outsideBounds":
    'jadwal tetap "{name}" mencapai {level, number}, {side, select, min {di bawah batas bawahnya} other {di atas batas atasnya}}, yaitu {bound, number}. Jadwal dijalankan apa adanya: batas hanya berlaku bagi tingkat yang dioptimalkan.',
  "slip.damping": '"damping" tidak berpengaruh tanpa "method: textbook".',
  "slip.droppedLimit":
    'kendalanya menggantikan kendala yang diwarisi, sehingga "{name}" tidak berlaku lagi. Untuk mempertahankannya, cantumkan kembali.',

  "setting.unused": 'Tidak ada rumus yang memakai "{name}", sehingga mengaturnya tidak mengubah apa pun.',
  "setting.overTime":
    '"{name}" berubah menurut waktu, dan {setting} mengganti seluruh lintasannya dengan sebuah konstanta. Untuk mempertahankan bentuknya, kalikan nilainya dengan parameter baru lalu atur parameter itu.',
  "setting.byMember":
    '"{name}" berbeda antaranggota, dan {setting} memberi semuanya nilai itu. Untuk mempertahankan perbedaannya, kalikan dengan parameter baru lalu atur parameter itu.',
  "setting.byScenario":
    '"{name}" berbeda antarskenario, dan {setting} memberi semuanya nilai itu. Untuk mempertahankan perbedaannya, kalikan dengan parameter baru lalu atur parameter itu.',
  "setting.unlinked":
    '"{name}" mengikuti suatu kendali atau program, dan dengan {setting} tidak lagi demikian. Untuk mempertahankannya, kalikan rumusnya dengan parameter baru lalu atur parameter itu.',
  "setting.overruled":
    '"{later}" mengatur hal yang sama dengan "{name}" dan diberikan sesudahnya, sehingga "{name}" tidak berpengaruh.',
  "setting.setAndVaried": '"{name}" diatur sekaligus divariasikan, sehingga pengaturannya tidak berpengaruh.',
  "setting.parameterAndLimit":
    '"{name}" adalah nama parameter sekaligus nama kendala, dan yang dipakai adalah parameternya. Untuk kendalanya, tulis {path}.',
  "setting.namesakes":
    'Ada {count, number} kendala bernama "{name}", dan hanya yang pertama yang dipakai. Beri masing-masing nama sendiri, atau pakai nomornya, seperti {path}.',
  "setting.threshold":
    'Rencana dinilai dengan ambang yang diatur, tetapi tetap disusun untuk parameter "{name}" dalam fungsi tujuannya. Untuk mengubah keduanya, atur "{name}" itu sendiri.',
  "setting.optimisedControl":
    '"{name}" adalah kendali, sehingga mengaturnya hanya mengubah tingkatnya saat tidak dikendalikan, seperti pada status quo. Batasnya adalah controls.{name}.min dan .max.',
  "setting.fixedControl":
    '"{name}" adalah kendali, sehingga mengaturnya hanya mengubah tingkatnya saat tidak dikendalikan. Untuk menggeser jadwal tetapnya, tulis tingkatnya dengan sebuah parameter, lalu atur parameter itu.',
};
